package docfile.ole.internal.format;

import docfile.ole.internal.format.mail.Mail;
import docfile.ole.internal.format.mail.UnopenedMail;
import docfile.ole.internal.format.rtf.Rtf;
import docfile.ole.internal.format.slides.Slides;
import docfile.ole.internal.format.vba.Vba;
import docfile.ole.internal.format.word.Word;
import docfile.ole.internal.format.workbook.Workbook;
import docfile.ole.internal.format.xml.OfficeXml;
import docfile.ole.internal.format.zip.Zip;
import docfile.ole.internal.search.Catalog;
import docfile.ole.internal.search.Format;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;

/** The one list of formats. */
public final class Formats {
  public static final Catalog ALL = new Catalog(all());

  private Formats() {}

  private static List<Format> all() {
    List<Format> formats =
        new ArrayList<>(
            List.of(
                // These tell what a storage is, so that the others can ask whether it is a
                // document.
                new Vba(),
                new Mail(),
                new ObjectStorages(),
                // Documents in storages.
                new Packager(),
                new Wrapper(),
                new CopiedAttachment(),
                new Word(),
                new Workbook(),
                new Slides(),
                new Hangul(),
                new Sealed(),
                // Documents in bytes.
                new Zip(false),
                new Rtf(),
                new OfficeXml(),
                new CompressedPicture()));
    // An optional module may open what the last ones only know by its looks.
    ServiceLoader.load(Format.class, Format.class.getClassLoader()).forEach(formats::add);
    formats.addAll(
        List.of(
            new Unopened(),
            new UnopenedMail(),
            new Zip(true),
            new Concealed(),
            new Programs(),
            new PlainFiles()));
    return List.copyOf(formats);
  }
}
