<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>plugin</id>
  <formats><format>zip</format></formats>
  <baseDirectory>stillpoint</baseDirectory>
  <fileSets>
    <fileSet>
      <directory>stillpoint</directory>
      <outputDirectory>.</outputDirectory>
      <includes><include>*.py</include><include>*.svg</include></includes>
    </fileSet>
  </fileSets>
  <files>
    <file><source>stillpoint/metadata.txt</source><filtered>true</filtered></file>
    <file><source>../server/src/main/resources/org/stillpoint/server/page/icon.svg</source></file>
    <file><source>../LICENSE</source></file>
  </files>
</assembly>
