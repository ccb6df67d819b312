package org.rbsp.storage;

/** Detects changes to inputs of an algorithm that the keys of its stored results do not cover. */
public interface DependencyTracker {
  /** Accepts every stored result. */
  DependencyTracker NONE =
      new DependencyTracker() {
        @Override
        public String getFingerprint(String algorithm) {
          return "";
        }

        @Override
        public boolean isCurrent(String algorithm, String fingerprint) {
          return true;
        }
      };

  /** Returns a publishable digest of the inputs of the call that this thread has just finished. */
  String getFingerprint(String algorithm);

  /** Returns true if a result that was stored with {@code fingerprint} may be reused. */
  boolean isCurrent(String algorithm, String fingerprint);
}
