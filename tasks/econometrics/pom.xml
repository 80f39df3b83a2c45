<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>tandem</groupId>
    <artifactId>tandem-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>tandem-econometrics</artifactId>
  <description>The estimators, one package a method</description>

  <dependencies>
    <dependency>
      <groupId>tandem</groupId>
      <artifactId>tandem-numerics</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
