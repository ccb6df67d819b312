package org.rbsp.graph.io;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.rbsp.graph.io.GraphFormat.ADJACENCY_LIST;
import static org.rbsp.graph.io.GraphFormat.ADJACENCY_MATRIX;
import static org.rbsp.graph.io.GraphFormat.COUNTED_EDGE_LIST;
import static org.rbsp.graph.io.GraphFormat.EDGE_LIST;
import static org.rbsp.graph.io.GraphFormat.LGL;
import static org.rbsp.graph.io.GraphFormat.METIS;
import static org.rbsp.graph.io.GraphFormat.TGF;

import com.google.common.collect.Comparators;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rbsp.graph.io.LineParser.DetectionConfidence;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;

/**
 * Parses a file without a signature in all such formats at once. The file extension selects among
 * the valid formats, or else the highest detection confidence. A tie is an error.
 */
final class GraphFormatDetector implements GraphLineReader.Handler {
  static final ImmutableSet<GraphFormat> FORMATS_WITHOUT_SIGNATURE =
      Sets.immutableEnumSet(
          METIS, EDGE_LIST, COUNTED_EDGE_LIST, ADJACENCY_LIST, ADJACENCY_MATRIX, LGL, TGF);

  private final Optional<GraphFormat> extensionFormat;
  private final Map<GraphFormat, LineParser> parsers = new EnumMap<>(GraphFormat.class);
  private final Map<GraphFormat, String> errors = new EnumMap<>(GraphFormat.class);
  private final MetisParser metis;
  private final EdgeListParser edgeList;
  private final CountedEdgesParser countedEdgesParser;

  GraphFormatDetector(List<String> head, Optional<GraphFormat> extensionFormat) {
    this.extensionFormat = extensionFormat;
    FORMATS_WITHOUT_SIGNATURE.forEach(format ->
        parsers.put(format, (LineParser) format.createParser(head, matchesExtension(format))));
    metis = (MetisParser) getParser(METIS);
    edgeList = (EdgeListParser) getParser(EDGE_LIST);
    countedEdgesParser = (CountedEdgesParser) getParser(COUNTED_EDGE_LIST);
  }

  private LineParser getParser(GraphFormat format) {
    return requireNonNull(parsers.get(format));
  }

  private boolean matchesExtension(GraphFormat format) {
    return extensionFormat.equals(Optional.of(format));
  }

  @Override
  public void accept(String line, long lineNumber) {
    for (GraphFormat format : FORMATS_WITHOUT_SIGNATURE) {
      try {
        if (!errors.containsKey(format)) {
          getParser(format).accept(line, lineNumber);
        }
      } catch (InputException e) {
        errors.put(format, "line " + lineNumber + ": " + e.getMessage());
      }
    }
    if (errors.size() == parsers.size()) {
      throw new GraphLineReader.LocatedParseException(formatDetectionError());
    }
  }

  GraphParseResult parse(BufferedReader text) throws IOException {
    GraphLineReader.forEach(text, this);
    Map<GraphFormat, PackedGraph> graphs = new EnumMap<>(GraphFormat.class);
    for (GraphFormat format : FORMATS_WITHOUT_SIGNATURE) {
      try {
        if (!errors.containsKey(format)) {
          graphs.put(format, getParser(format).finish());
        }
      } catch (InputException e) {
        errors.put(format, String.valueOf(e.getMessage()));
      }
    }
    GraphFormat format = selectMostConfidentFormat(computeConfidences(graphs.keySet()));
    if (format == EDGE_LIST) {
      edgeList.checkDetectedFormat();
    }
    extensionFormat
        .filter(indicatedFormat ->
            errors.containsKey(indicatedFormat)
                && (indicatedFormat != EDGE_LIST || format != COUNTED_EDGE_LIST)
                && (indicatedFormat != METIS || metis.hasMatchedPrefix()))
        .ifPresent(indicatedFormat ->
            getParser(format)
                .assume(
                    "the file is read as %s, although its extension indicates %s (%s)"
                        .formatted(
                            format.displayName,
                            indicatedFormat.displayName,
                            errors.get(indicatedFormat))));
    return getParser(format).toResult(requireNonNull(graphs.get(format)), format, false);
  }

  private Map<GraphFormat, DetectionConfidence> computeConfidences(Set<GraphFormat> validFormats) {
    Map<GraphFormat, DetectionConfidence> confidences = new EnumMap<>(GraphFormat.class);
    validFormats.forEach(format -> confidences.put(format, getParser(format).getConfidence()));
    if (validFormats.contains(COUNTED_EDGE_LIST)) {
      if (countedEdgesParser.hasUnambiguousCounts()) {
        confidences.remove(EDGE_LIST);
      } else if (validFormats.contains(EDGE_LIST)) {
        // The two formats differ only in whether the first line is an edge, so they tie.
        DetectionConfidence sharedConfidence =
            Comparators.max(edgeList.getConfidence(), countedEdgesParser.getConfidence());
        confidences.putAll(
            Map.of(EDGE_LIST, sharedConfidence, COUNTED_EDGE_LIST, sharedConfidence));
      }
    }
    // The extension does not determine whether an edge list starts with counts.
    Set<GraphFormat> extensionFormats =
        matchesExtension(EDGE_LIST)
            ? Set.of(EDGE_LIST, COUNTED_EDGE_LIST)
            : extensionFormat.map(Set::of).orElse(Set.of());
    if (!Collections.disjoint(extensionFormats, confidences.keySet())) {
      confidences.keySet().retainAll(extensionFormats);
    } else if (metis.hasAllRows() && errors.containsKey(METIS)) {
      confidences.put(METIS, DetectionConfidence.MINIMAL);
    }
    return confidences;
  }

  private GraphFormat selectMostConfidentFormat(Map<GraphFormat, DetectionConfidence> confidences) {
    DetectionConfidence best =
        confidences.values().stream()
            .max(Comparator.naturalOrder())
            .orElse(DetectionConfidence.MINIMAL);
    if (best == DetectionConfidence.MINIMAL) {
      throw new InputException(
          formatDetectionError()
              + confidences.keySet().stream()
                  .filter(format -> !errors.containsKey(format))
                  .map(format ->
                      "; if it is " + format.displayName + ", " + format.formatOptionHint())
                  .collect(joining()));
    }
    List<GraphFormat> candidates =
        confidences.keySet().stream()
            .filter(format -> confidences.get(format) == best || best == DetectionConfidence.LOW)
            .toList();
    if (candidates.size() > 1) {
      throw new InputException(
          "ambiguous: the file is valid as "
              + candidates.stream()
                  .filter(format -> !errors.containsKey(format))
                  .map(OptionNames::formatEnum)
                  .collect(joining(" and as "))
              + (candidates.contains(METIS) && errors.containsKey(METIS)
                  ? ", and partially as metis (" + errors.get(METIS) + ")"
                  : "")
              + "; specify the format with --graph-format, or with a first line "
              + candidates.stream()
                  .map(format -> "'% rbsp-format: " + OptionNames.formatEnum(format) + "'")
                  .collect(joining(" or ")));
    }
    return candidates.get(0);
  }

  /** Formats the errors of the formats that matched the start of the file or its extension. */
  private String formatDetectionError() {
    String partialMatchErrors =
        errors.keySet().stream()
            .filter(format ->
                format != EDGE_LIST
                    && (getParser(format).hasMatchedPrefix() || matchesExtension(format)))
            .map(format -> "as " + format.displayName + ", " + errors.get(format) + "; ")
            .collect(joining());
    return (partialMatchErrors.isEmpty() && !edgeList.hasMatchedPrefix()
            ? "neither an instance nor a graph in a known format; "
            : partialMatchErrors)
        + "as an edge list, "
        + errors.getOrDefault(EDGE_LIST, "the first line contains counts");
  }
}
