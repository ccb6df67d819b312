package org.rbsp.graph.io;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;

/**
 * Parses GraphML and GEXF, which share {@code <node id>} and {@code <edge source target>}.
 * JGraphT's importers are not used because they cannot disable external entities.
 */
final class XmlGraphParser extends GraphParser {
  private static final ImmutableSet<String> METADATA_ELEMENTS =
      ImmutableSet.of("data", "key", "desc", "attvalues", "attributes", "meta");

  /**
   * JDK 24 lowered these limits so far that they reject valid graphs. Without a DTD no entity can
   * expand, so the entity limits are off (0).
   */
  private static final ImmutableMap<String, Integer> PARSER_LIMITS =
      ImmutableMap.of(
          "jdk.xml.entityExpansionLimit",
          0,
          "jdk.xml.entityReplacementLimit",
          0,
          "jdk.xml.totalEntitySizeLimit",
          0,
          "jdk.xml.maxGeneralEntitySizeLimit",
          0,
          "jdk.xml.maxElementDepth",
          0,
          "jdk.xml.elementAttributeLimit",
          10_000);

  private final DeclaredGraph graph = new DeclaredGraph();
  private int graphCount;
  private int depth;
  private int metadataDepth = Integer.MAX_VALUE;

  static boolean hasSignature(List<String> head, String root) {
    return GraphLineReader.findFirstDataLine(head).startsWith("<")
        && head.stream()
            .limit(100)
            .anyMatch(Pattern.compile("(?U)<(\\w+:)?" + root + "\\b").asPredicate());
  }

  @Override
  PackedGraph parse(BufferedReader text) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    PARSER_LIMITS.forEach(factory::setProperty);
    // XML allows nothing before its declaration, but editors insert empty lines there.
    while (TextFiles.peek(text, 1).matches("\\s") && text.skip(1) > 0) {}
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(text);
      while (xml.hasNext()) {
        try {
          processEvent(xml.next(), xml);
        } catch (InputException e) {
          throw e.at("line " + xml.getLocation().getLineNumber());
        }
      }
    } catch (XMLStreamException e) {
      if (e.getNestedException() instanceof IOException cause) {
        throw cause;
      }
      throw new InputException(
          (e.getLocation() == null
                  ? ""
                  : "line " + Math.max(1, e.getLocation().getLineNumber()) + ": ")
              + "the XML is not well-formed, is truncated, uses an entity, or has a name of over"
              + " 1000 characters or an element with over 10000 attributes",
          e);
    } catch (MissingResourceException e) {
      // The JDK's parser lacks a message for a bad character in a DOCTYPE.
      throw new InputException("the XML is not well-formed", e);
    }
    if (graphCount == 0) {
      throw new InputException("the XML has no <graph>");
    }
    return graph.toGraph(this::assume);
  }

  private void processEvent(int event, XMLStreamReader xml) {
    if (event == XMLStreamConstants.END_ELEMENT && depth-- == metadataDepth) {
      metadataDepth = Integer.MAX_VALUE;
    }
    if (event != XMLStreamConstants.START_ELEMENT || ++depth > metadataDepth) {
      return;
    }
    switch (xml.getLocalName()) {
      case "graph" -> {
        if (depth > 2) {
          assume("nested graphs are flattened, and a node that contains one is read as a vertex");
        } else if (++graphCount > 1) {
          throw new InputException("duplicate <graph>; expected one graph per file");
        }
      }
      case "node" ->
          graph.addVertex(
              requireAttribute(xml, "id"),
              Objects.toString(xml.getAttributeValue(null, "label"), ""));
      case "edge" ->
          graph.addEdge(requireAttribute(xml, "source"), requireAttribute(xml, "target"));
      case "hyperedge", "locator" ->
          throw new InputException("unsupported element <" + xml.getLocalName() + ">");
      default ->
          metadataDepth = METADATA_ELEMENTS.contains(xml.getLocalName()) ? depth : metadataDepth;
    }
  }

  private static String requireAttribute(XMLStreamReader xml, String name) {
    String value = xml.getAttributeValue(null, name);
    if (value == null) {
      throw new InputException("the <" + xml.getLocalName() + "> has no attribute " + name);
    }
    return value;
  }
}
