<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>loopdesk</groupId>
    <artifactId>loopdesk-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>loopdesk-plc-link</artifactId>
  <description>The S7 client, discovery, and the S7 server for the simulator.</description>

  <dependencies>
    <dependency>
      <groupId>loopdesk</groupId>
      <artifactId>loopdesk-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>si.trina</groupId>
      <artifactId>moka7-live</artifactId>
      <version>0.0.13</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>shared-test-fixtures</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>loopdesk</groupId>
          <artifactId>loopdesk-core</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-jar-plugin</artifactId>
            <executions>
              <execution>
                <goals>
                  <goal>test-jar</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
