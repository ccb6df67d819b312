package org.rbsp.execution.external;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.MoreFiles;
import com.google.common.io.Resources;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.rbsp.execution.process.PathLookup;

/** A directory in which Python and glibc's dynamic linker log the files that a call uses. */
record LoadLog(Path directory) {
  private static final String PYTHON_HOOK = "sitecustomize.py";
  private static final Pattern LOADED = Pattern.compile("(?m)(?:^loaded|\tcalling init): (.+)$");
  private static final Pattern EXECUTED = Pattern.compile("(?m)\tinitialize program: (.+)$");
  private static final Pattern WRITTEN = Pattern.compile("(?m)^written: (.+)$");

  /** Creates the directory, and sets the variables that enable logging in {@code environment}. */
  void enableLogging(Map<String, String> environment) throws IOException {
    Resources.asByteSource(Resources.getResource(LoadLog.class, PYTHON_HOOK))
        .copyTo(MoreFiles.asByteSink(Files.createDirectory(directory).resolve(PYTHON_HOOK)));
    environment.merge(
        "PYTHONPATH", directory.toString(), (others, hook) -> hook + File.pathSeparator + others);
    environment.put("LD_DEBUG", "files");
    environment.put("LD_DEBUG_OUTPUT", directory.resolve("linker").toString());
  }

  /** Returns the loaded and executed paths, which may be relative to the working directory. */
  Set<String> readLoadedPaths() throws IOException {
    Set<String> paths = readPaths(LOADED);
    for (String executable : readPaths(EXECUTED)) {
      if (executable.contains("/")) {
        paths.add(executable);
      } else {
        PathLookup.SYSTEM.find(executable).ifPresent(file -> paths.add(file.toString()));
      }
    }
    return paths;
  }

  Set<String> readWrittenPaths() throws IOException {
    return readPaths(WRITTEN);
  }

  private Set<String> readPaths(Pattern entryPattern) throws IOException {
    Set<String> paths = new HashSet<>();
    for (Path log : MoreFiles.listFiles(directory)) {
      if (Files.isRegularFile(log) && !log.endsWith(PYTHON_HOOK)) {
        entryPattern
            .matcher(new String(Files.readAllBytes(log), UTF_8))
            .results()
            .forEach(entry -> paths.add(entry.group(1)));
      }
    }
    return paths;
  }
}
