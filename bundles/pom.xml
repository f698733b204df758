<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.limen</groupId>
    <artifactId>org.limen.parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>org.limen.bundles</artifactId>
  <packaging>pom</packaging>
  <description>Parent of the bundles whose unit tests run on a plain class path.</description>

  <dependencies>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>${junit.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <testSourceDirectory>src/test/java</testSourceDirectory>
    <plugins>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <version>3.2.0</version>
        <configuration>
          <!-- The jars that a bundle embeds are fetched into lib. -->
          <filesets><fileset><directory>lib</directory></fileset></filesets>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <argLine>--add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED</argLine>
          <systemPropertyVariables>
            <java.awt.headless>true</java.awt.headless>
            <limen.root>${limen.root}</limen.root>
            <limen.shared>${limen.shared}</limen.shared>
            <limen.bundles>${limen.root}/bundles</limen.bundles>
          </systemPropertyVariables>
          <environmentVariables>
            <LIMEN_HOME>${project.build.directory}/home</LIMEN_HOME>
          </environmentVariables>
        </configuration>
        <executions>
          <execution><id>unit-tests</id><goals><goal>test</goal></goals></execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
