<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.limen</groupId>
    <artifactId>org.limen.bundles</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>org.limen.exchange</artifactId>
  <packaging>eclipse-plugin</packaging>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <phase>validate</phase>
            <goals><goal>copy</goal></goals>
            <configuration>
              <outputDirectory>lib</outputDirectory>
              <stripVersion>true</stripVersion>
              <artifactItems>
                <artifactItem><groupId>org.sbml.jsbml</groupId><artifactId>jsbml-core</artifactId><version>1.6.1</version></artifactItem>
                <artifactItem><groupId>org.biojava</groupId><artifactId>biojava-ontology</artifactId><version>6.0.4</version></artifactItem>
                <artifactItem><groupId>com.fasterxml.woodstox</groupId><artifactId>woodstox-core</artifactId><version>5.0.1</version></artifactItem>
                <artifactItem><groupId>org.codehaus.woodstox</groupId><artifactId>stax2-api</artifactId><version>3.1.4</version></artifactItem>
                <artifactItem><groupId>com.fasterxml.staxmate</groupId><artifactId>staxmate</artifactId><version>2.3.0</version></artifactItem>
                <artifactItem><groupId>com.googlecode.json-simple</groupId><artifactId>json-simple</artifactId><version>1.1.1</version></artifactItem>
                <!-- JSBML logs through the log4j 1 API. These three drop its messages. -->
                <artifactItem><groupId>org.slf4j</groupId><artifactId>log4j-over-slf4j</artifactId><version>1.7.36</version></artifactItem>
                <artifactItem><groupId>org.slf4j</groupId><artifactId>slf4j-api</artifactId><version>1.7.36</version></artifactItem>
                <artifactItem><groupId>org.slf4j</groupId><artifactId>slf4j-nop</artifactId><version>1.7.36</version></artifactItem>
                <artifactItem><groupId>org.w3c.jigsaw</groupId><artifactId>jigsaw</artifactId><version>2.2.6</version></artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- Tycho gives the tests the nested jars of other bundles, but not this one's own. -->
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- A wildcard is expanded on a class path, but not in a manifest. -->
          <useManifestOnlyJar>false</useManifestOnlyJar>
          <additionalClasspathElements>${project.basedir}/lib/*</additionalClasspathElements>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
