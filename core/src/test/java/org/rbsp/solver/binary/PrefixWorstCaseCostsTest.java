package org.rbsp.solver.binary;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Limits;
import org.rbsp.check.Checker;
import org.rbsp.contract.TestInstances;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.model.Answer;
import org.rbsp.model.Instance;
import org.rbsp.model.Status;
import org.rbsp.model.Uncertainty;
import org.rbsp.solver.adversary.ScenarioOrders;
import org.rbsp.solver.bruteforce.BruteForce;
import org.rbsp.solver.standardform.StandardForm;

class PrefixWorstCaseCostsTest {
  @Property(tries = 200, seed = "1")
  void reportsValidBoundOnTimeoutAfterOneScenario(@ForAll long seed) {
    Instance instance = TestInstances.generateGreedyHard(seed, 8, Uncertainty.Kind.DISCRETE);
    StandardForm form = StandardForm.of(instance);
    Deadline deadline = Deadline.never();
    SearchState search = new SearchState(form, Limits.none(), deadline);
    LeaderPrefixes prefixes = new LeaderPrefixes(form, deadline);
    PrefixWorstCaseCosts worstCosts = new PrefixWorstCaseCosts(prefixes, form);
    worstCosts.addOrder(
        0,
        prefixes.evaluateOrder(
            new ScenarioOrders(form, IndexSorter.RADIX, deadline).getOrder(0, deadline)));
    worstCosts.offerBestPrefix(prefixes, search);
    Answer answer = search.buildAnswer("interrupted", Status.TIME_LIMIT);
    Checker.confirm(instance, answer);
    assertThat(answer.bound().orElseThrow())
        .isLessThanOrEqualTo(new BruteForce(instance).getOptimum());
  }
}
