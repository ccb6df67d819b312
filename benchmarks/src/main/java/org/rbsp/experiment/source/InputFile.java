package org.rbsp.experiment.source;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.graph.ProblemFiles;
import org.rbsp.io.TextFiles;
import org.rbsp.io.instance.InstanceOverrides;
import org.rbsp.model.InputException;
import org.rbsp.model.Problem;

/**
 * A snapshot of an instance, graph or program file, taken when the experiment was parsed.
 *
 * @param name the path as written in the experiment file
 * @param sizeAndModifiedTime the size and modification time, which avoid rehashing the file after
 *     each call
 */
public record InputFile(
    String name, Path path, String sha256, String sizeAndModifiedTime, InstanceOverrides overrides)
    implements InstanceSource {
  public static InputFile of(Path baseDirectory, Path configuredPath) {
    Path path = baseDirectory.resolve(configuredPath).toAbsolutePath();
    if (!Files.isRegularFile(path)) {
      throw new InputException(
          path + (Files.exists(path) ? ": not a regular file" : ": no such file"));
    }
    return ofName(configuredPath.toString().replace(File.separatorChar, '/'), path);
  }

  public static InputFile ofName(String name, Path path) {
    String sizeAndModifiedTime = readSizeAndModifiedTime(path);
    return new InputFile(
        name, path, TextFiles.computeSha256(path), sizeAndModifiedTime, InstanceOverrides.NONE);
  }

  private static String readSizeAndModifiedTime(Path path) {
    try {
      return Files.size(path) + " " + Files.getLastModifiedTime(path);
    } catch (IOException e) {
      throw new InputException(path + ": cannot read the file", e);
    }
  }

  public InputFile withOverrides(InstanceOverrides newOverrides) {
    return new InputFile(name, path, sha256, sizeAndModifiedTime, newOverrides);
  }

  public boolean hasChanged() {
    return !Files.exists(path)
        || (!readSizeAndModifiedTime(path).equals(sizeAndModifiedTime)
            && !TextFiles.computeSha256(path).equals(sha256));
  }

  /** Throws {@link InputException} if the file has changed since the experiment was parsed. */
  public void requireUnchanged() {
    if (hasChanged()) {
      throw new InputException(path + ": the file changed while the experiment was running");
    }
  }

  @Override
  public Problem load(Consumer<String> warnings, Consumer<String> notes) {
    ProblemFiles.LoadedProblem content = ProblemFiles.load(path, overrides, warnings);
    content.note().ifPresent(notes);
    return content.problem();
  }

  @Override
  public List<InputFile> getInputFiles() {
    return List.of(this);
  }

  @Override
  public String formatReplayCommand(PluginRegistry registry, List<String> solveOptions) {
    return ShellCommandFormatter.formatRbspCommand(
        registry,
        List.of("solve", InputArchiveLayout.getReplayPath(this)),
        Stream.concat(overrides.toArguments().stream(), solveOptions.stream()).toList());
  }
}
