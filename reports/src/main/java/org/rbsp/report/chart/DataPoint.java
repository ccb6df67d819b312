package org.rbsp.report.chart;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Iterables;
import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** A chart point with a vertical error bar and an optional label, such as an instance name. */
public record DataPoint(
    double x,
    double y,
    double low,
    double high,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) String label) {
  public DataPoint(double x, double y, double low, double high) {
    this(x, y, low, high, "");
  }

  public DataPoint(double x, double y) {
    this(x, y, y, y);
  }

  public DataPoint withLabel(String text) {
    return new DataPoint(x, y, low, high, text);
  }

  public boolean hasErrorBar() {
    return low < high;
  }

  /**
   * Returns at most {@code limit} points: both endpoints, and each bucket's minimum and maximum.
   */
  public static List<DataPoint> downsample(List<DataPoint> points, int limit) {
    if (points.size() <= limit) {
      return List.copyOf(points);
    }
    int bucketSize = IntMath.divide(points.size(), (limit - 2) / 2, RoundingMode.CEILING);
    Comparator<Integer> yComparator = Comparator.comparingDouble(index -> points.get(index).y());
    Set<Integer> retainedIndices = new TreeSet<>(List.of(0, points.size() - 1));
    for (List<Integer> indices :
        Iterables.partition(ContiguousSet.closedOpen(0, points.size()), bucketSize)) {
      retainedIndices.add(Collections.min(indices, yComparator));
      retainedIndices.add(Collections.max(indices, yComparator));
    }
    return retainedIndices.stream().map(points::get).toList();
  }
}
