package docfile.ole.internal.format.zip;

import docfile.CompoundFileException;
import docfile.ole.internal.bytes.Captions;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.bytes.XmlAttributes;
import docfile.ole.internal.format.zip.ZipArchive.Member;
import docfile.ole.internal.search.Holdings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The captions of the objects that an OOXML package shows as icons. Damage costs only the captions.
 */
final class Icons {
  private static final int MOST_ICONS = 10_000;
  private static final int BYTES_OF_AN_ICON = 400;
  private static final Pattern TAG =
      Pattern.compile(
          "<(?:\\w{1,40}:)?(imagedata|OLEObject|oleObject|objectPr|oleObj|blip)(\\s[^<>]*+)");
  private static final Pattern RELATIONSHIP =
      Pattern.compile("\\s\\w{1,40}:(?:id|embed)\\s*+=\\s*+[\"']([^\"']{1,80}+)");

  private final ZipArchive zip;
  private final Iterator<String> unread;
  private final Holdings holdings;
  private final Map<Member, Member> previews = new HashMap<>();

  /** While one part is read: the relationship of each preview, by that of its object. */
  private final Map<String, String> pairs = new HashMap<>();

  private String lastPicture = "";
  private String waitingObject = "";

  Icons(ZipArchive zip, Set<String> relationships, Holdings holdings) {
    this.zip = zip;
    this.holdings = holdings;
    unread = relationships.iterator();
  }

  String captionOf(Member object) throws IOException {
    try {
      while (unread.hasNext() && !previews.containsKey(object)) {
        read(unread.next());
      }
      Member preview = previews.get(object);
      if (preview == null || preview.size() > Captions.LARGEST_PREVIEW) {
        return "";
      }
      ByteArrayOutputStream picture = new ByteArrayOutputStream();
      holdings.chargeInflation(preview.storedSize(), preview.size());
      zip.copy(preview, picture);
      return Captions.in(picture.toByteArray());
    } catch (CompoundFileException e) {
      Streams.rethrowIfChanged(e);
      return "";
    }
  }

  private void read(String relationships) throws IOException {
    pairs.clear();
    scan(relationships.replaceFirst("(?i)_rels/([^/]*)\\.rels$", "$1"), this::findPairs);
    holdings.memory().hold((long) BYTES_OF_AN_ICON * pairs.size(), "the list of its icons");
    Set<String> wanted = new HashSet<>(pairs.values());
    Map<String, Member> targets = new HashMap<>();
    if (!pairs.isEmpty()) {
      scan(
          relationships,
          xml ->
              OoxmlParts.ELEMENT
                  .matcher(xml)
                  .results()
                  .forEach(
                      element -> {
                        Map<String, String> attributes = XmlAttributes.of(element.group(1));
                        String id = attributes.getOrDefault("Id", "");
                        Member target =
                            zip.member(
                                OoxmlParts.resolve(
                                    relationships, attributes.getOrDefault("Target", "")));
                        if (target != null && (pairs.containsKey(id) || wanted.contains(id))) {
                          targets.put(id, target);
                        }
                      }));
    }
    pairs.forEach(
        (objectId, previewId) -> {
          Member object = targets.get(objectId);
          Member preview = targets.get(previewId);
          if (object != null && preview != null) {
            previews.put(object, preview);
          }
        });
  }

  private void scan(String name, Consumer<String> blocks) throws IOException {
    Member part = zip.member(name);
    if (part != null) {
      holdings.chargeInflation(part.storedSize(), part.size());
      zip.scan(part, blocks);
    }
  }

  /** Word has the preview before the object, and Excel and PowerPoint within it. */
  private void findPairs(String xml) {
    if (waitingObject.isEmpty()
        && !xml.contains("imagedata")
        && !xml.contains("Icon")
        && !xml.contains("_ICON")) {
      return;
    }
    for (Matcher tag = TAG.matcher(xml); tag.find() && pairs.size() < MOST_ICONS; ) {
      Matcher relationship = RELATIONSHIP.matcher(tag.group(2));
      String id = relationship.find() ? relationship.group(1) : "";
      boolean isIcon = isIcon(XmlAttributes.of(tag.group(2)));
      String waiting = waitingObject;
      waitingObject = "";
      switch (tag.group(1)) {
        case "imagedata" -> lastPicture = id;
        case "OLEObject" -> pair(isIcon ? id : "", lastPicture);
        case "oleObject", "oleObj" -> waitingObject = isIcon ? id : "";
        default -> pair(waiting, id);
      }
    }
  }

  private static boolean isIcon(Map<String, String> attributes) {
    return "Icon".equals(attributes.get("DrawAspect"))
        || "DVASPECT_ICON".equals(attributes.get("dvAspect"))
        || Set.of("1", "true").contains(attributes.getOrDefault("showAsIcon", ""));
  }

  private void pair(String object, String preview) {
    if (!object.isEmpty() && !preview.isEmpty()) {
      pairs.put(object, preview);
    }
  }
}
