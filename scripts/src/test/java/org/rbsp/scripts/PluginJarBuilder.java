package org.rbsp.scripts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;

/** Builds a plug-in jar with the JDK's javac and jar tools. */
final class PluginJarBuilder {
  private PluginJarBuilder() {}

  /** Compiles {@code source} and writes {@code plugin.jar} to {@code directory}. */
  static void buildJar(
      Path directory, String className, String source, String... algorithmClassNames)
      throws IOException {
    Path servicesDirectory = Files.createDirectories(directory.resolve("c/META-INF/services"));
    Files.write(
        servicesDirectory.resolve("org.rbsp.algorithm.Algorithm"), List.of(algorithmClassNames));
    Path sourceFile = Files.writeString(directory.resolve(className + ".java"), source);
    String coreJar = ShellResult.PROJECT_ROOT.resolve("cli/target/lib/rbsp-core.jar").toString();
    runJdkTool(
        "javac", "-proc:none", "-cp", coreJar, "-d", directory + "/c", sourceFile.toString());
    runJdkTool("jar", "cf", directory + "/plugin.jar", "-C", directory + "/c", ".");
  }

  static void runJdkTool(String toolName, String... arguments) {
    assertThat(
            ToolProvider.findFirst(toolName).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
