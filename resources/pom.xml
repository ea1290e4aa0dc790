<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>loopdesk</groupId>
    <artifactId>loopdesk-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>loopdesk-resources</artifactId>
  <description>Help pages, translations, scenarios, icons and styles.</description>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- The manual and the help in the window are the same pages. -->
      <resource>
        <directory>../docs</directory>
        <targetPath>loopdesk/help</targetPath>
        <includes>
          <include>*.md</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>
