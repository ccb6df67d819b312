package org.rbsp.execution.slurm;

import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rbsp.execution.LocalRunner;
import org.rbsp.experiment.ExperimentPlan;
import org.rbsp.experiment.study.WorkUnit;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;
import org.rbsp.storage.ResultDirectory;

/** Runs one task of a job array on its compute node. */
public final class SlurmTask {
  private SlurmTask() {}

  /** Runs the missing units in this task's line of the task list. */
  public static void run(
      ExperimentPlan plan,
      ResultDirectory directory,
      Path taskListFile,
      boolean retry,
      LocalRunner.Listener listener)
      throws InterruptedException {
    directory.requireSubmittedPlan();
    String taskId = requireVariable("SLURM_ARRAY_TASK_ID");
    String line =
        TextFiles.read(taskListFile, text -> text.lines().toList()).get(Integer.parseInt(taskId));
    directory.setAllocation(
        NodeAllocation.of(requireVariable("SLURM_ARRAY_JOB_ID") + "_" + taskId, System.getenv()));
    Set<Integer> indices =
        Splitter.on(' ')
            .splitToStream(line)
            .map(number -> Integer.parseInt(number) - 1)
            .collect(Collectors.toSet());
    // A fitted study must be timed on one machine, so its other units may have to be rerun here.
    Set<String> fittedStudies =
        indices.stream()
            .map(plan.units()::get)
            .filter(WorkUnit::requiresSameMachine)
            .map(WorkUnit::getStudyLabel)
            .collect(Collectors.toSet());
    List<Integer> missingIndices =
        IntStream.range(0, plan.units().size())
            .filter(index ->
                indices.contains(index)
                    || fittedStudies.contains(plan.units().get(index).getStudyLabel()))
            .filter(index -> directory.isMissingOnThisMachine(index, retry))
            .boxed()
            .toList();
    new LocalRunner(plan, directory, 1, listener).run(missingIndices);
  }

  private static String requireVariable(String name) {
    String value = System.getenv(name);
    if (value == null) {
      throw new InputException(
          name + " is not set; this option is valid only in a Slurm task submitted by run --slurm");
    }
    return value;
  }
}
