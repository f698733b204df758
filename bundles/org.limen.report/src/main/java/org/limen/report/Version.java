package org.limen.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Collections;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** The product's version, read from this bundle's manifest with or without a framework. */
public final class Version {
  private Version() {}

  public static String current() {
    try {
      for (URL url :
          Collections.list(Version.class.getClassLoader().getResources(JarFile.MANIFEST_NAME))) {
        try (InputStream in = url.openStream()) {
          Attributes headers = new Manifest(in).getMainAttributes();
          if (Version.class.getPackageName().equals(headers.getValue("Bundle-SymbolicName"))) {
            return headers.getValue("Bundle-Version");
          }
        }
      }
      return "(unpackaged)";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
