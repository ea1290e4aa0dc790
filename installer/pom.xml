<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>loopdesk</groupId>
    <artifactId>loopdesk-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>loopdesk-installer</artifactId>
  
  <description>The app image and the installers, built with jpackage.</description>

  <dependencies>
    <dependency>
      <groupId>loopdesk</groupId>
      <artifactId>loopdesk-app</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
