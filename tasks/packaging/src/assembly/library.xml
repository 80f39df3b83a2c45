<?xml version="1.0" encoding="UTF-8"?>
<!-- The estimators, readers, figures and operators with their libraries, and nothing of Kestra. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>library</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <componentDescriptors>
    <componentDescriptor>operators.xml</componentDescriptor>
  </componentDescriptors>
</assembly>
