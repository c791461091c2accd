package docfile.ole.internal.format.zip;

import docfile.ole.internal.search.Holdings;
import java.io.IOException;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What the members of an OpenDocument file are. */
final class OpenDocument {
  private static final Pattern SCRIPT =
      Pattern.compile(
          "(^|/)(Basic|Scripts)/(?!(.*/)?(script-l[bc]|parcel-descriptor)\\.xml$).*[^/]$");

  /** The text, its settings and its pictures. An object in the same format is a folder of these. */
  private static final Pattern OWN_PART =
      Pattern.compile(
          "(^|/)(mimetype|layout-cache)$|\\.(xml|rdf)$|/$|(^|/)(Pictures|Thumbnails|ObjectReplacements|Configurations2|Fonts|META-INF)/");

  private OpenDocument() {}

  static boolean is(ZipArchive zip) {
    return zip.member("mimetype") != null
        && (zip.member("content.xml") != null || zip.member("encrypted-package") != null);
  }

  static boolean isLocked(ZipArchive zip, Holdings holdings) throws IOException {
    ZipArchive.Member manifest = zip.member("META-INF/manifest.xml");
    Set<Boolean> found = new HashSet<>();
    if (manifest != null) {
      holdings.chargeInflation(manifest.storedSize(), manifest.size());
      zip.scan(manifest, xml -> found.add(xml.contains(":encryption-data")));
    }
    return found.contains(true);
  }

  static boolean isScript(ZipArchive.Member member) {
    return SCRIPT.matcher(member.name()).find();
  }

  static boolean isObject(ZipArchive.Member member) {
    return OoxmlParts.STRAY_DOCUMENT.matcher(member.name().toLowerCase(Locale.ROOT)).find()
        || (!OWN_PART.matcher(member.name()).find()
            && !member.name().matches("(.*/)?(Basic|Scripts)/.*"));
  }
}
