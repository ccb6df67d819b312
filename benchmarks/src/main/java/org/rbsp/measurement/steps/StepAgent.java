package org.rbsp.measurement.steps;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.measurement.workload.ForkChannel;
import org.rbsp.measurement.workload.MonitoredInvocation;
import org.rbsp.result.CallStatus;

/** The Java agent and main class of a fork that counts steps. */
public final class StepAgent {
  static final String MULTITHREADED_REASON = "part of the work is done on other threads";

  private static @Nullable Instrumentation instrumentation;

  private StepAgent() {}

  public static void premain(String unusedOptions, Instrumentation agentInstrumentation) {
    instrumentation = agentInstrumentation;
  }

  public static void main(String[] args) throws IOException {
    List<ForkChannel> channels = ForkChannel.openAll();
    PluginRegistry registry = PluginRegistry.loadInherited();
    ClassInstrumenter instrumenter = new ClassInstrumenter(requireNonNull(instrumentation));
    channels.forEach(channel -> countSteps(channel, registry, instrumenter));
    System.exit(0);
  }

  private static void countSteps(
      ForkChannel channel, PluginRegistry registry, ClassInstrumenter instrumenter) {
    MonitoredInvocation call = MonitoredInvocation.prepare(channel, registry);
    instrumenter.instrumentNewClasses();
    // The first calls load classes and link lambdas, which is not the algorithm's work.
    do {
      call.run();
    } while (instrumenter.instrumentNewClasses());
    StepCounter.start();
    Object result = call.run();
    long steps = StepCounter.stop();
    call.verifyResult(result);
    instrumenter
        .getIncompleteReason()
        .ifPresent(reason -> channel.reportFailure(CallStatus.NOT_APPLICABLE, reason));
    if (StepCounter.isMultithreaded()) {
      throw channel.reportFailure(CallStatus.NOT_APPLICABLE, MULTITHREADED_REASON);
    }
    channel.reportSteps(steps);
  }
}
