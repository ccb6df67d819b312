package org.rbsp.experiment.source;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.experiment.library.LibraryEntry;
import org.rbsp.io.instance.InstanceOverrides;
import org.rbsp.model.Problem;

/** The origin of a study's instance: a file, a family or the library. */
public sealed interface InstanceSource
    permits LibraryInstanceSource, GeneratedInstanceSource, InputFile {
  /** Returns the instance name in results, independent of the experiment's location. */
  String name();

  /** Reads or generates the instance; {@code notes} receives how a file was interpreted. */
  Problem load(Consumer<String> warnings, Consumer<String> notes);

  /** Loads the instance and discards warnings, which an earlier load has reported. */
  default Problem load() {
    return load(_ -> {}, _ -> {});
  }

  /** Returns the experiment's overrides of the settings in the instance file. */
  default InstanceOverrides overrides() {
    return InstanceOverrides.NONE;
  }

  default Optional<LibraryEntry> getLibraryEntry() {
    return Optional.empty();
  }

  List<InputFile> getInputFiles();

  /** Returns all values that determine the instance, for use in storage keys. */
  default List<String> getIdentity() {
    return Streams.concat(
            Stream.of(name()),
            overrides().toArguments().stream(),
            getInputFiles().stream().map(InputFile::sha256))
        .toList();
  }

  /** Returns a POSIX shell command that solves this instance with {@code solveOptions}. */
  String formatReplayCommand(PluginRegistry registry, List<String> solveOptions);
}
