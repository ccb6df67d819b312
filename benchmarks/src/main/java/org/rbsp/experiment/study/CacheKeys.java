package org.rbsp.experiment.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.util.regex.Pattern;

/** Computes storage keys as hashes of all inputs of a result. */
public final class CacheKeys {
  private static final int LENGTH = 20;

  /** The name of a JSON file that is named by a key. */
  public static final Pattern FILE = Pattern.compile("[0-9a-f]{" + LENGTH + "}\\.json");

  private CacheKeys() {}

  public static String of(Iterable<String> parts) {
    return computeSha256(parts).substring(0, LENGTH);
  }

  public static String computeSha256(Iterable<String> parts) {
    Hasher hasher = Hashing.sha256().newHasher();
    parts.forEach(part -> hasher.putInt(part.length()).putString(part, UTF_8));
    return hasher.hash().toString();
  }
}
