package org.limen.exchange.sbml;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.limen.model.TextFiles;

/**
 * Reads XML into a tree, and never follows an entity or a reference. An element or attribute from
 * outside SBML's core and MathML is named {@code {namespace}name}.
 */
final class XmlReader {

  static final String MATHML = "http://www.w3.org/1998/Math/MathML";

  private static final int DEEPEST = 400;
  private static final int MOST_ELEMENTS = 3_000_000;
  private static final String AFTER_LOCATION = "Message: ";

  private XmlReader() {}

  static Xml read(byte[] bytes) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // From Java 24 on the parser's own limit is 100, which long sums written in pairs exceed.
    factory.setProperty("jdk.xml.maxElementDepth", DEEPEST + 1);
    // Its limits on entities would count each &amp; of a long file. No other entity is read.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    // Decoded here, since a file saved again by an editor often misstates its encoding.
    String text = TextFiles.decode(bytes).stripLeading();
    if (!text.startsWith("<")) {
      throw new Refusal(
          "This is not an SBML file: it holds no XML. If it is an archive, unpack it first.");
    }
    try {
      return tree(factory.createXMLStreamReader(new StringReader(text)));
    } catch (XMLStreamException e) {
      Location place = e.getLocation();
      String message = String.valueOf(e.getMessage());
      int cause = message.indexOf(AFTER_LOCATION);
      throw new Refusal(
          (place == null ? "" : "line " + place.getLineNumber() + ": ")
              + "The XML is broken. "
              + (cause < 0 ? message : message.substring(cause + AFTER_LOCATION.length())),
          e);
    }
  }

  private static Xml tree(XMLStreamReader in) throws XMLStreamException {
    Xml document = new Xml("");
    Deque<Xml> open = new ArrayDeque<>();
    open.push(document);
    Deque<StringBuilder> texts = new ArrayDeque<>(List.of(new StringBuilder()));
    Map<String, String> shared = new HashMap<>();
    int elements = 0;
    String core = null;
    while (in.hasNext()) {
      switch (in.next()) {
        case XMLStreamConstants.START_ELEMENT -> {
          core = core == null ? String.valueOf(in.getNamespaceURI()) : core;
          Xml element = element(in, core, shared);
          if (open.size() > DEEPEST) {
            throw Refusal.at(element, "The XML is nested more than " + DEEPEST + " deep.");
          }
          if (++elements > MOST_ELEMENTS) {
            throw Refusal.at(element, "The XML has more than 3 million elements.");
          }
          open.peek().add(element);
          open.push(element);
          texts.push(new StringBuilder());
        }
        case XMLStreamConstants.END_ELEMENT -> {
          Xml ended =
              open.pop()
                  .append(shared.computeIfAbsent(texts.pop().toString().strip(), text -> text));
          // Keeps the two halves of a number such as 1 <sep/> 3 apart.
          if (ended.is("sep")) {
            texts.peek().append(' ');
          }
        }
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
            texts.peek().append(in.getTextCharacters(), in.getTextStart(), in.getTextLength());
        case XMLStreamConstants.DTD ->
            throw new Refusal(
                "The file has a <!DOCTYPE>, which SBML does not use. Entities and external references are"
                    + " not followed: remove it.");
        default -> {
          // Comments and processing instructions say nothing about the model.
        }
      }
    }
    return document.children().getFirst();
  }

  private static Xml element(XMLStreamReader in, String core, Map<String, String> shared) {
    String space = in.getNamespaceURI();
    boolean own = space == null || space.equals(core) || space.equals(MATHML);
    Xml element =
        new Xml(
            own ? in.getLocalName() : in.getName().toString(), in.getLocation().getLineNumber());
    for (int i = 0; i < in.getAttributeCount(); i++) {
      element.with(
          in.getAttributeName(i).toString(),
          shared.computeIfAbsent(in.getAttributeValue(i), value -> value));
    }
    return element;
  }
}
