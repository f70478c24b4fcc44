<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.stillpoint</groupId><artifactId>stillpoint</artifactId><version>0.1.0</version></parent>
  <artifactId>stillpoint-server</artifactId>

  <dependencies>
    <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-api</artifactId><version>2.0.20</version></dependency>
    <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-jdk14</artifactId><version>2.0.20</version></dependency>
    <dependency><groupId>org.stillpoint</groupId><artifactId>stillpoint-wps-process</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>info.picocli</groupId><artifactId>picocli</artifactId><version>4.7.7</version></dependency>
    <dependency><groupId>org.eclipse.jetty</groupId><artifactId>jetty-server</artifactId><version>12.1.15</version></dependency>
    <dependency><groupId>io.prometheus</groupId><artifactId>prometheus-metrics-core</artifactId><version>1.3.10</version></dependency>
    <dependency><groupId>io.prometheus</groupId><artifactId>prometheus-metrics-exposition-textformats</artifactId><version>1.3.10</version></dependency>
    <dependency><groupId>io.prometheus</groupId><artifactId>prometheus-metrics-instrumentation-jvm</artifactId><version>1.3.10</version></dependency>
    <dependency><groupId>org.webjars.npm</groupId><artifactId>leaflet</artifactId><version>1.9.4</version><scope>runtime</scope></dependency>
    <dependency><groupId>org.webjars</groupId><artifactId>jszip</artifactId><version>3.10.1</version><scope>runtime</scope></dependency>
    <dependency><groupId>com.tngtech.archunit</groupId><artifactId>archunit</artifactId><version>1.4.1</version><scope>test</scope></dependency>
    <dependency><groupId>org.jvnet.ogc</groupId><artifactId>ogc-schemas</artifactId><version>2.6.1</version><scope>test</scope></dependency>
  <dependency><groupId>org.dhatim</groupId><artifactId>fastexcel</artifactId><version>0.20.2</version><scope>test</scope></dependency>
    <dependency><groupId>org.hisrc.w3c</groupId><artifactId>w3c-schemas</artifactId><version>1.4.0</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <finalName>stillpoint</finalName>
    <resources>
      <resource><directory>src/main/resources</directory></resource>
      <resource>
        <directory>../sample-shapefiles</directory>
        <targetPath>org/stillpoint/server/page/samples</targetPath>
        <includes><include>*/points.*</include><include>*/observations.*</include></includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- The class path keeps the order above: slf4j 2 must come before the copy of 1.7 inside the GeoTools bundle. -->
          <archive>
            <manifest>
              <mainClass>org.stillpoint.server.cli.Main</mainClass>
              <addClasspath>true</addClasspath>
              <classpathPrefix>lib/</classpathPrefix>
            </manifest>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>copy-dependencies</goal></goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
