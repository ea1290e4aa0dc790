<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>loopdesk</groupId>
    <artifactId>loopdesk-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>loopdesk-installer</artifactId>
  <description>The app image and the installers, built with jpackage. Its tests guard what has been released.</description>

  <dependencies>
    <dependency>
      <groupId>loopdesk</groupId>
      <artifactId>loopdesk-app</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.github.siom79.japicmp</groupId>
      <artifactId>japicmp</artifactId>
      <version>0.27.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
