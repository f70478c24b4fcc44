<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>geoserver</id>
  <formats><format>zip</format></formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <dependencySets>
    <!-- GeoServer has neither, so they go in unchanged, with their licences. -->
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>com.github.albfernandez:javadbf</include>
        <include>de.siegmar:fastcsv</include>
      </includes>
    </dependencySet>
  </dependencySets>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}/geoserver</directory>
      <outputDirectory>.</outputDirectory>
      <includes><include>stillpoint-geoserver-${project.version}.jar</include></includes>
    </fileSet>
    <fileSet>
      <directory>../styles/src/main/resources/org/stillpoint/styles</directory>
      <outputDirectory>stillpoint-styles</outputDirectory>
      <includes><include>*.sld</include></includes>
    </fileSet>
  </fileSets>
</assembly>
