package org.rbsp.family.builtin;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.stream.IntStream;
import org.rbsp.model.Instance;
import org.rbsp.number.Rational;

/** The factor 2 is tight with two scenarios (Henke, Example 19). */
public final class Example19Family extends TightExampleFamily {
  public Example19Family() {
    super("example-19", "Greedy's ratio is 2 - epsilon with two scenarios (Example 19)");
  }

  @Override
  List<Rational> getFollowerCosts(int i, int n) {
    return List.of();
  }

  @Override
  void configureUncertainty(Instance.Builder builder, int n) {
    List<String> zeroCostItems = IntStream.rangeClosed(4, n).mapToObj(i -> "e" + i).toList();
    builder.order(
        ImmutableList.<String>builder().addAll(zeroCostItems).add("e3", "e1", "e2").build());
    builder.order(
        ImmutableList.<String>builder().add("e2").addAll(zeroCostItems).add("e1", "e3").build());
  }
}
