<?xml version="1.0" encoding="UTF-8"?>
<!-- The library, the store and the task type. A Kestra server brings the rest. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>plugin</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <componentDescriptors>
    <componentDescriptor>operators.xml</componentDescriptor>
  </componentDescriptors>
  <dependencySets>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>tandem:tandem-store</include>
        <include>tandem:tandem-kestra</include>
      </includes>
      <unpack>true</unpack>
    </dependencySet>
  </dependencySets>
</assembly>
