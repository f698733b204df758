package org.limen.analyses.places;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.limen.model.InputException;
import org.limen.model.TextFiles;

/** Reads the polygons of a GeoJSON file (RFC 7946), with whatever might name them. */
final class GeoJson {
  private static final long MOST_BYTES = 100L << 20;
  private static final int FEWEST_CORNERS = 3;

  private final JsonParser json;
  private final List<Feature> features = new ArrayList<>();

  /**
   * @param names its id and its plain properties, by key
   * @param rings x, y pairs; outlines run anticlockwise, and holes clockwise
   */
  record Feature(Map<String, String> names, List<double[]> rings) {}

  private GeoJson(JsonParser json) {
    this.json = json;
  }

  /** The features that have an area, or an {@link InputException}. */
  static List<Feature> read(Path file) {
    try {
      if (Files.size(file) > MOST_BYTES) {
        throw new InputException(
            file
                + " is larger than the limit of "
                + (MOST_BYTES >> 20)
                + " MB. Simplify its outlines.");
      }
      return parse(TextFiles.decode(Files.readAllBytes(file)), file);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw new InputException(
          file
              + " is not GeoJSON"
              + (at == null
                  ? ""
                  : ": it cannot be read at line "
                      + at.getLineNr()
                      + ", column "
                      + at.getColumnNr())
              + ". Export the map as GeoJSON.",
          e);
    } catch (IOException e) {
      throw new InputException("Cannot read " + file + ": " + TextFiles.reason(e) + ".", e);
    }
  }

  private static List<Feature> parse(String text, Path file) throws IOException {
    try (JsonParser json = new JsonFactory().createParser(text)) {
      GeoJson reader = new GeoJson(json);
      if (json.nextToken() == JsonToken.START_OBJECT) {
        reader.feature();
      }
      if (reader.features.isEmpty()) {
        throw new InputException(
            file
                + " holds no features with polygons. Export the places' outlines as GeoJSON, not as TopoJSON or points.");
      }
      return reader.features;
    }
  }

  /** Reads an object that may be a feature, or a collection of them. */
  private void feature() throws IOException {
    Feature feature = new Feature(new LinkedHashMap<>(), new ArrayList<>());
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      JsonToken value = json.nextToken();
      if ("features".equals(key) && value == JsonToken.START_ARRAY) {
        while (nextObject()) {
          feature();
        }
      } else if ("geometry".equals(key) && value == JsonToken.START_OBJECT) {
        geometry(feature.rings);
      } else if ("properties".equals(key) && value == JsonToken.START_OBJECT) {
        properties(feature.names);
      } else if ("id".equals(key) && value.isScalarValue()) {
        feature.names.put("the id", json.getText());
      } else {
        json.skipChildren();
      }
    }
    if (!feature.rings.isEmpty()) {
      features.add(feature);
    }
  }

  /** Moves to the next object of an array, and says whether there is one. */
  private boolean nextObject() throws IOException {
    while (json.nextToken() != JsonToken.START_OBJECT
        && json.currentToken() != JsonToken.END_ARRAY) {
      json.skipChildren();
    }
    return json.currentToken() == JsonToken.START_OBJECT;
  }

  private void properties(Map<String, String> names) throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      if (json.nextToken().isScalarValue() && json.currentToken() != JsonToken.VALUE_NULL) {
        names.put(key, json.getText());
      }
      json.skipChildren();
    }
  }

  private void geometry(List<double[]> rings) throws IOException {
    List<double[]> own = new ArrayList<>();
    String type = "";
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      JsonToken value = json.nextToken();
      if ("coordinates".equals(key) && value == JsonToken.START_ARRAY) {
        coordinates(own, true, DoubleStream.builder());
      } else if ("geometries".equals(key) && value == JsonToken.START_ARRAY) {
        while (nextObject()) {
          geometry(rings);
        }
      } else {
        type = "type".equals(key) ? json.getText() : type;
        json.skipChildren();
      }
    }
    if (type.endsWith("Polygon")) {
      rings.addAll(own);
    }
  }

  /** Reads an array: a position, which goes to its ring; a ring; or a list of either. */
  private void coordinates(List<double[]> rings, boolean first, DoubleStream.Builder ring)
      throws IOException {
    DoubleStream.Builder positions = DoubleStream.builder();
    double x = Double.NaN;
    for (int count = 0; json.nextToken() != JsonToken.END_ARRAY; count++) {
      if (json.currentToken() == JsonToken.START_ARRAY) {
        coordinates(rings, count == 0, positions);
      } else if (count == 0 && json.currentToken().isNumeric()) {
        x = json.getDoubleValue();
      } else if (count == 1
          && json.currentToken().isNumeric()
          && Double.isFinite(x * json.getDoubleValue())) {
        ring.add(x).add(json.getDoubleValue());
      } else {
        json.skipChildren();
      }
    }
    double[] points = positions.build().toArray();
    if (points.length >= 2 * FEWEST_CORNERS) {
      rings.add(isAnticlockwise(points) == first ? points : reversed(points));
    }
  }

  private static boolean isAnticlockwise(double[] ring) {
    double area = 0;
    for (int k = 0; k < ring.length; k += 2) {
      int next = (k + 2) % ring.length;
      area += (ring[k] - ring[next]) * (ring[k + 1] + ring[next + 1]);
    }
    return area > 0;
  }

  private static double[] reversed(double[] ring) {
    double[] back = new double[ring.length];
    for (int k = 0; k < ring.length; k += 2) {
      System.arraycopy(ring, k, back, ring.length - 2 - k, 2);
    }
    return back;
  }
}
