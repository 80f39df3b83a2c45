<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>tandem</groupId>
    <artifactId>tandem-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>tandem-operators</artifactId>
  <description>The Operator interface and the built-in operators</description>

  <dependencies>
    <dependency>
      <groupId>tandem</groupId>
      <artifactId>tandem-econometrics</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>tandem</groupId>
      <artifactId>tandem-tables</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>tandem</groupId>
      <artifactId>tandem-figures</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-yaml</artifactId>
    </dependency>
  </dependencies>
</project>
