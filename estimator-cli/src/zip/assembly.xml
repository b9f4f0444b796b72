<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
    <id>zip</id>
    <formats>
        <format>zip</format>
    </formats>
    <files>
        <file>
            <source>${project.basedir}/../jce</source>
            <outputDirectory>bin</outputDirectory>
            <fileMode>0755</fileMode>
        </file>
        <file>
            <source>${project.basedir}/src/zip/jce.cmd</source>
            <outputDirectory>bin</outputDirectory>
            <lineEnding>crlf</lineEnding>
            <fileMode>0644</fileMode>
        </file>
        <file>
            <source>${project.basedir}/src/zip/THIRD-PARTY.md</source>
            <fileMode>0644</fileMode>
        </file>
        <file>
            <source>${project.build.directory}/jce.jar</source>
            <fileMode>0644</fileMode>
        </file>
    </files>
    <fileSets>
        <fileSet>
            <directory>${project.basedir}/../examples</directory>
            <outputDirectory>examples</outputDirectory>
            <fileMode>0644</fileMode>
            <directoryMode>0755</directoryMode>
        </fileSet>
    </fileSets>
    <!-- From the dependencies, since target/lib keeps the jars of earlier builds. -->
    <dependencySets>
        <dependencySet>
            <outputDirectory>lib</outputDirectory>
            <useProjectArtifact>false</useProjectArtifact>
            <scope>runtime</scope>
            <fileMode>0644</fileMode>
            <directoryMode>0755</directoryMode>
        </dependencySet>
    </dependencySets>
</assembly>
