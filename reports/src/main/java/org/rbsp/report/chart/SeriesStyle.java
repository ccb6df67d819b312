package org.rbsp.report.chart;

import com.google.common.collect.ImmutableList;

/** An RRGGBB hexadecimal color and a marker, which distinguish series redundantly. */
public record SeriesStyle(String colour, Marker marker) {
  public static final SeriesStyle REFERENCE = new SeriesStyle("222222", Marker.CIRCLE);
  public static final SeriesStyle ERROR = new SeriesStyle("CC0000", Marker.CIRCLE);

  /** The Okabe-Ito color-blind-safe palette, without yellow, which has low contrast in print. */
  private static final ImmutableList<String> COLOURS =
      ImmutableList.of("0072B2", "D55E00", "009E73", "CC79A7", "E69F00", "56B4E9", "000000");

  /** The shape of a marker. */
  public enum Marker {
    CIRCLE,
    SQUARE,
    TRIANGLE,
    DIAMOND
  }

  /** Returns the palette's style at {@code index}; the first 28 styles are distinct. */
  public static SeriesStyle fromPalette(int index) {
    return new SeriesStyle(
        COLOURS.get(index % COLOURS.size()), Marker.values()[index % Marker.values().length]);
  }
}
