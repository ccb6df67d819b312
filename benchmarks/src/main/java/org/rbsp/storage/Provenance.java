package org.rbsp.storage;

/**
 * The software and the machine that produced a result.
 *
 * @param rbsp the version
 * @param build the hash of rbsp's code; empty if the release did not record it
 */
public record Provenance(String rbsp, String build, MachineInfo machine) {
  /** Returns a string that is equal for two instances if their timings are comparable. */
  String getTimingProfile() {
    // rbsp derives this limit from a Slurm job's memory, which a resubmission may change.
    String options = machine.jvmOptions().replaceAll("-XX:ErgoHeapSizeLimit=\\S+ ?", "");
    return "rbsp %s (build '%s'), %s, %s core(s), %s, options '%s'"
        .formatted(rbsp, build, machine.processor(), machine.cores(), machine.jvm(), options);
  }
}
