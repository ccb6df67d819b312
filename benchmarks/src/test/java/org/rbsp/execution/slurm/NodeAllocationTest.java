package org.rbsp.execution.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(OS.WINDOWS)
class NodeAllocationTest {
  @ParameterizedTest
  @CsvSource({
    "slurm-wlm 22.05.8, echo NO, '', exclusive",
    "slurm 25.11.2, echo NO, '', exclusive",
    "slurm 25.11.2, echo OK, '', shared",
    "slurm 25.11.2, echo USER, '', shared",
    "slurm 25.11.2, true, '', unknown",
    "slurm 25.11.2, exit 1, '', unknown",
    "a wrapper, echo NO, '', unknown",
    "slurm 26.05.0, echo NO, '', unknown",
    "slurm 26.05.0, echo NO, SLURM_JOB_EXCLUSIVE=NO, shared",
    "slurm 26.05.0, echo NO, SLURM_JOB_EXCLUSIVE=USER, shared",
    "slurm 26.05.0, echo NO, SLURM_JOB_EXCLUSIVE=NODE SLURM_JOB_OVERSUBSCRIBE=NO, exclusive",
    "slurm 26.05.0, echo YES, SLURM_JOB_EXCLUSIVE=NODE SLURM_JOB_OVERSUBSCRIBE=YES, unknown",
    "slurm 27.05.0, echo NO, SLURM_JOB_EXCLUSIVE=SOCKET, unknown"
  })
  void detectsExclusivityFromSqueueAndEnvironment(
      String version, String queue, String variables, String expected, @TempDir Path directory)
      throws IOException {
    SlurmStubs slurm = new SlurmStubs(directory);
    slurm.writeStub(
        "squeue", "if [ $1 = --version ]; then echo " + version + "; else " + queue + "; fi");
    Map<String, String> environment =
        Splitter.on(' ').omitEmptyStrings().withKeyValueSeparator('=').split(variables);
    assertThat(NodeAllocation.of("7_0", slurm.createEnvironment(environment))).isEqualTo(expected);
  }
}
