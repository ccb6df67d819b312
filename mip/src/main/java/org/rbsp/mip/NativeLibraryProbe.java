package org.rbsp.mip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Probes CP-SAT in a child process. On Windows, the first solve crashes a JVM that bundles an older
 * msvcp140.dll (https://github.com/google/or-tools/issues/4690), and Java cannot catch the crash.
 */
final class NativeLibraryProbe {
  private static final String START_MARKER = "rbsp: probe started";
  private static final String END_MARKER = "rbsp: probe finished";
  private static final int TIMEOUT_SECONDS = 120;

  private NativeLibraryProbe() {}

  /**
   * Returns true on Windows, unless {@code rbsp.tryNatives} overrides that. The probe takes a
   * second.
   */
  static boolean isEnabled() {
    return Boolean.parseBoolean(
        System.getProperty(
            "rbsp.tryNatives",
            Boolean.toString(System.getProperty("os.name", "").startsWith("Windows"))));
  }

  /**
   * Returns true if the child JVM crashes; false also if it cannot start, as under a container's
   * class loader.
   */
  static boolean crashesJvm() {
    ProcessBuilder builder =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:+SuppressFatalErrorMessage",
                "-XX:-CreateCoredumpOnCrash",
                NativeLibraryProbe.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    // The class path goes into the environment, because Windows limits the command-line length.
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    try {
      Process child = builder.start();
      CompletableFuture.delayedExecutor(TIMEOUT_SECONDS, TimeUnit.SECONDS)
          .execute(child::destroyForcibly);
      try (InputStream out = child.getInputStream()) {
        String output = new String(out.readAllBytes(), ISO_8859_1);
        return output.contains(START_MARKER) && !output.contains(END_MARKER);
      }
    } catch (IOException _) {
      return false;
    }
  }

  public static void main(String[] args) {
    System.out.println(START_MARKER);
    try {
      Loader.loadNativeLibraries();
      CpModel model = new CpModel();
      model.maximize(model.newBoolVar("x"));
      new CpSolver().solve(model);
    } finally {
      // The parent process reproduces and reports any exception that Java can catch.
      System.out.println(END_MARKER);
    }
  }
}
