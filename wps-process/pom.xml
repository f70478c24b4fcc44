<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.stillpoint</groupId><artifactId>stillpoint</artifactId><version>0.1.0</version></parent>
  <artifactId>stillpoint-wps-process</artifactId>

  <dependencies>
    <dependency><groupId>org.stillpoint</groupId><artifactId>stillpoint-formats</artifactId><version>${project.version}</version></dependency>
  </dependencies>

  <build>
    <plugins>
      <!--
        The jar for GeoServer. GeoTools, JTS, EJML, Jackson and SQLite are the host's. These libraries are renamed and
        lose their service files, so that they neither clash with its versions nor replace its XML parser.
      -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>shade</goal></goals>
            <configuration>
              <outputFile>${project.build.directory}/geoserver/stillpoint-geoserver-${project.version}.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <includes>
                  <include>org.stillpoint:*</include>
                  <include>org.apache.commons:commons-statistics-*</include>
                  <include>org.apache.commons:commons-numbers-*</include>
                  <include>org.apache.commons:commons-rng-*</include>
                  <include>org.apache.commons:commons-compress</include>
                  <include>org.apache.commons:commons-lang3</include>
                  <include>commons-io:commons-io</include>
                  <include>commons-codec:commons-codec</include>
                  <include>com.j2html:j2html</include>
                  <include>org.tinfour:TinfourCore</include>
                  <include>org.dhatim:*</include>
                  <include>com.github.rzymek:opczip</include>
                  <include>com.fasterxml:aalto-xml</include>
                  <include>com.fasterxml.woodstox:woodstox-core</include>
                  <include>org.codehaus.woodstox:stax2-api</include>
                </includes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/versions/**</exclude>
                    <exclude>META-INF/services/javax.*</exclude>
                    <exclude>META-INF/services/org.codehaus.*</exclude>
                    <exclude>META-INF/services/com.*</exclude>
                    <exclude>META-INF/services/java.*</exclude>
                  </excludes>
                </filter>
              </filters>
              <relocations>
                <relocation><pattern>org.apache.commons</pattern><shadedPattern>org.stillpoint.bundled.commons</shadedPattern></relocation>
                <relocation><pattern>org.tinfour</pattern><shadedPattern>org.stillpoint.bundled.tinfour</shadedPattern></relocation>
                <relocation><pattern>com.github.rzymek</pattern><shadedPattern>org.stillpoint.bundled.rzymek</shadedPattern></relocation>
                <relocation><pattern>j2html</pattern><shadedPattern>org.stillpoint.bundled.j2html</shadedPattern></relocation>
                <relocation><pattern>org.dhatim</pattern><shadedPattern>org.stillpoint.bundled.dhatim</shadedPattern></relocation>
                <relocation><pattern>com.fasterxml.aalto</pattern><shadedPattern>org.stillpoint.bundled.aalto</shadedPattern></relocation>
                <relocation><pattern>com.ctc.wstx</pattern><shadedPattern>org.stillpoint.bundled.wstx</shadedPattern></relocation>
                <relocation><pattern>org.codehaus.stax2</pattern><shadedPattern>org.stillpoint.bundled.stax2</shadedPattern></relocation>
              </relocations>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ApacheNoticeResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE.txt</resource>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>single</goal></goals>
            <configuration>
              <finalName>stillpoint</finalName>
              <descriptors><descriptor>assembly.xml</descriptor></descriptors>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.5.4</version>
        <executions><execution><goals><goal>integration-test</goal><goal>verify</goal></goals></execution></executions>
      </plugin>
    </plugins>
  </build>
</project>
