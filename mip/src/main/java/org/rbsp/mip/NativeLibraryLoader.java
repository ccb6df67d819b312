package org.rbsp.mip;

import com.google.common.base.Suppliers;
import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import java.util.Optional;
import java.util.function.Supplier;

/** Loads the native libraries of OR-Tools lazily, at most once. */
final class NativeLibraryLoader {
  private static final Supplier<Optional<String>> LOAD_ERROR =
      Suppliers.memoize(NativeLibraryLoader::loadLibraries);

  private NativeLibraryLoader() {}

  /** Loads the libraries if necessary, and returns the error message if they are unusable. */
  static Optional<String> getLoadError() {
    return LOAD_ERROR.get();
  }

  private static Optional<String> loadLibraries() {
    if (NativeLibraryProbe.isEnabled() && NativeLibraryProbe.crashesJvm()) {
      return Optional.of(
          "OR-Tools' native libraries crash this JVM (on Windows, a JDK with a newer msvcp140.dll"
              + " is required)");
    }
    try {
      Loader.loadNativeLibraries();
      NativeTempDirectoryCleaner.deleteDirectory();
      // The loader suppresses some errors, which the first native call reveals.
      CpModel probe = new CpModel();
      probe.newBoolVar("probe");
      return Optional.of(probe.validate()).filter(error -> !error.isEmpty());
    } catch (RuntimeException | LinkageError e) {
      return Optional.of(
          "OR-Tools' native libraries cannot be loaded on this machine ("
              + e.getClass().getSimpleName()
              + ")");
    }
  }
}
