<#-- The template of the archive's THIRD-PARTY.txt. .ci/packages looks for each jar's path on a line of its own. -->
This archive holds the following third-party libraries. Each is under its own licence.
<#list dependencyMap as entry>
<#assign library = entry.getKey()>

libexec/lib/${library.artifactId}-${library.version}.jar
    Library: ${library.name} (${library.groupId}:${library.artifactId}:${library.version})
    Licence: ${entry.getValue()?join(", ")}
<#if library.url??>
    Website: ${library.url}
</#if>
</#list>
