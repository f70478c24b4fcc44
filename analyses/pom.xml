<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.stillpoint</groupId><artifactId>stillpoint</artifactId><version>0.1.0</version></parent>
  <artifactId>stillpoint-analyses</artifactId>

  <dependencies>
    <dependency><groupId>org.stillpoint</groupId><artifactId>stillpoint-estimators</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.stillpoint</groupId><artifactId>stillpoint-model</artifactId><version>${project.version}</version></dependency>
    <dependency>
      <groupId>org.tinfour</groupId><artifactId>TinfourCore</artifactId><version>2.1.8</version>
      <exclusions><exclusion><groupId>junit</groupId><artifactId>junit</artifactId></exclusion></exclusions>
    </dependency>
  </dependencies>
</project>
