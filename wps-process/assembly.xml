<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>geoserver</id>
  <formats><format>zip</format></formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <dependencySets>
    <!-- GeoServer reads and writes the files, so none of the formats' libraries is needed. -->
    <dependencySet>
      <includes>
        <include>org.stillpoint:*</include>
        <include>org.apache.commons:commons-statistics-*</include>
        <include>org.apache.commons:commons-numbers-*</include>
        <include>org.apache.commons:commons-rng-*</include>
      </includes>
    </dependencySet>
  </dependencySets>
  <fileSets>
    <fileSet>
      <directory>../styles/src/main/resources/org/stillpoint/styles</directory>
      <outputDirectory>stillpoint-styles</outputDirectory>
      <includes><include>*.sld</include></includes>
    </fileSet>
  </fileSets>
</assembly>
