package org.rbsp.experiment.source;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.experiment.library.LibraryEntry;
import org.rbsp.model.Problem;

public record LibraryInstanceSource(LibraryEntry entry) implements InstanceSource {
  private static final String REPLAY_DIRECTORY = "rbsp-replay";

  @Override
  public String name() {
    return entry.getName();
  }

  @Override
  public Problem load(Consumer<String> warnings, Consumer<String> notes) {
    return entry.spec().generate();
  }

  @Override
  public List<InputFile> getInputFiles() {
    return List.of();
  }

  @Override
  public List<String> getIdentity() {
    return List.of(name(), entry.spec().sha256());
  }

  @Override
  public Optional<LibraryEntry> getLibraryEntry() {
    return Optional.of(entry);
  }

  @Override
  public String formatReplayCommand(PluginRegistry registry, List<String> solveOptions) {
    return ShellCommandFormatter.formatCommand(
            List.of("rbsp", "library", name()), List.of("-o", REPLAY_DIRECTORY))
        + " && "
        + ShellCommandFormatter.formatRbspCommand(
            registry, List.of("solve", REPLAY_DIRECTORY + "/" + name() + ".json"), solveOptions);
  }
}
