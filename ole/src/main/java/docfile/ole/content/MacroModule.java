package docfile.ole.content;

import docfile.ole.vba.VbaModule;

/**
 * A module, and the project that it was found in.
 *
 * @param projectPath where the project is in the document
 * @param projectName its name; empty if that is lost
 * @param module the name, kind and source of the module
 */
public record MacroModule(String projectPath, String projectName, VbaModule module) {}
