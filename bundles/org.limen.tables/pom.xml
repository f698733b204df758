<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.limen</groupId>
    <artifactId>org.limen.bundles</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>org.limen.tables</artifactId>
  <packaging>eclipse-plugin</packaging>
</project>
