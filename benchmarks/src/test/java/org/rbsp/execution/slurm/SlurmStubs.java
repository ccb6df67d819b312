package org.rbsp.execution.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Stub scripts for Slurm commands that record their arguments. */
record SlurmStubs(Path directory) {
  void writeStub(String program, String body) throws IOException {
    Files.setPosixFilePermissions(
        Files.writeString(
            directory.resolve(program),
            "#!/bin/sh\necho \"" + program + " $*\" >>\"${0%/*}/calls\"\n" + body + "\n"),
        PosixFilePermissions.fromString("rwx------"));
  }

  Map<String, String> createEnvironment(Map<String, String> variables) {
    Map<String, String> environment = new HashMap<>(variables);
    environment.put("PATH", directory.toString());
    return environment;
  }

  List<String> readCalls() throws IOException {
    return Files.readAllLines(directory.resolve("calls"));
  }
}
