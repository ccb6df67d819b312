package org.rbsp.execution.external;

import java.nio.file.Path;
import java.util.Set;
import java.util.function.BiFunction;
import org.rbsp.check.ExternalSolution;

/** Schedules the calls of a {@link ExternalProgramSolver}, and may discard and repeat them. */
public interface CallInterceptor {
  /**
   * Returns the reply of the accepted call, or throws its exception.
   *
   * @param call runs the program once, and adds the files that it loaded to its first argument, and
   *     those that it opened for writing to its second
   */
  ExternalSolution intercept(BiFunction<Set<Path>, Set<Path>, ExternalSolution> call);
}
