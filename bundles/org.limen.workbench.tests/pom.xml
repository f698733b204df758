<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.limen</groupId>
    <artifactId>org.limen.parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.limen.workbench.tests</artifactId>
  <packaging>eclipse-test-plugin</packaging>
  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
        <configuration>
          <dependency-resolution>
            <extraRequirements>
              <requirement><type>eclipse-feature</type><id>org.limen.feature</id><versionRange>0.0.0</versionRange></requirement>
              <requirement><type>eclipse-feature</type><id>org.limen.installer.feature</id><versionRange>0.0.0</versionRange></requirement>
            </extraRequirements>
          </dependency-resolution>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-surefire-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <!-- Starts the UI harness by name, because useUIHarness would add the IDE to the product. -->
          <appArgLine>-application org.eclipse.tycho.surefire.osgibooter.uitest</appArgLine>
          <bundleStartLevel>
            <bundle><id>org.eclipse.equinox.event</id><level>2</level><autoStart>true</autoStart></bundle>
          </bundleStartLevel>
          <product>org.limen.workbench.product</product>
          <application>org.limen.workbench.application</application>
          <forkedProcessTimeoutInSeconds>1200</forkedProcessTimeoutInSeconds>
          <argLine>--add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED</argLine>
          <systemProperties>
            <limen.root>${limen.root}</limen.root>
            <limen.shared>${limen.shared}</limen.shared>
            <limen.bundles>${limen.root}/bundles</limen.bundles>
          </systemProperties>
          <environmentVariables>
            <LIMEN_HOME>${project.build.directory}/work/home</LIMEN_HOME>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
