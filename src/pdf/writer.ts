// Writes a PDF a page at a time. It keeps a few numbers for each page, and the glyphs in use.
import { Transform } from '../geometry/transform';
import { integerBetween, optionalString } from '../support/checks';
import { rectOf } from '../vector/bounds';
import { Images } from '../vector/images';
import { decimal, decimals } from '../vector/numbers';
import { fullExportOptions } from '../vector/options';
import { type PlanSettings, planScene } from '../vector/plan';
import { decimalsFor } from '../vector/trace';
import { PdfFile } from './file';
import { Fonts } from './fonts/registry';
import { type LossyEncoder, PdfImages } from './images';
import { Navigation, type PlacedPage } from './navigation';
import { type PdfOptions, type Sheet, infoOf, pointsOf } from './options';
import { Painter, type Shared } from './painter';
import { GlyphForms } from './glyph-forms';
import { Structure } from './structure';
import { ref, refs, textEntry } from './syntax';

/** Acrobat shows no larger page, unless its unit is more than a point. */
const MAX_PAGE_UNITS = 14400;
const DEFAULT_LEVEL = 6;

export class PdfWriter {
  private readonly settings: PlanSettings;
  private readonly shared: Shared;
  private readonly navigation: Navigation;
  private readonly pagesId: number;
  private readonly pages: PlacedPage[] = [];
  private readonly info: string;
  private readonly catalogEntries: string;

  constructor(options: PdfOptions, encodeLossy?: LossyEncoder) {
    this.settings = { ...fullExportOptions(options, 'text'), format: 'pdf', images: new Images() };
    if (options.pageSize !== undefined) pointsOf(options.pageSize, false);
    this.info = infoOf(options);
    this.catalogEntries =
      textEntry('Lang', optionalString('language', options.language)) +
      (options.title ? '/ViewerPreferences<</DisplayDocTitle true>>' : '');
    const file = new PdfFile(integerBetween('level', options.level ?? DEFAULT_LEVEL, 0, 9));
    this.shared = {
      file,
      fonts: new Fonts(file),
      images: new PdfImages(file, encodeLossy),
      glyphForms: new GlyphForms(file),
      structure: new Structure(file),
      tileForms: new WeakMap(),
    };
    this.navigation = new Navigation(file, this.shared.structure, this.settings.onWarning);
    this.pagesId = file.reserve();
  }

  /** Returns the next bytes of the file. If planning the page throws, the file is as it was. */
  addPage({ width, height, items, view, transform }: Sheet): Uint8Array<ArrayBuffer> {
    const { file, structure } = this.shared;
    const scene = planScene(items, view, this.pages.length + 1, this.settings);
    const unit = Math.ceil(Math.max(width, height) / MAX_PAGE_UNITS);
    const page = {
      id: file.reserve(),
      transform: new Transform(1 / unit, 0, 0, -1 / unit, 0, height / unit).concat(transform),
    };
    structure.beginPage(page.id);
    const marks = structure.marksOf();
    const painter = new Painter(this.shared, decimalsFor(view), marks, page.transform);
    painter.content.concat(page.transform);
    const shown = rectOf(view).transformedBounds(transform);
    if (width - shown.width + height - shown.height > 0.01)
      painter.content.clipTo(rectOf(view).toPath(), Transform.IDENTITY, false);
    const content = painter.paintAll(scene.nodes);
    const entries = `/Contents ${ref(file.addStream('', content.out.bytes))}${content.resources}${marks.finish()}${this.navigation.addPage(page, scene)}`;
    structure.endPage(scene.elements);
    const size = `/MediaBox[0 0 ${decimals([width / unit, height / unit], 3)}]${unit > 1 ? `/UserUnit ${decimal(unit, 0)}` : ''}`;
    file.add(
      `<</Type/Page/Parent ${ref(this.pagesId)}${size}/Group<</S/Transparency/CS/DeviceRGB>>${entries}>>`,
      page.id,
    );
    this.pages.push(page);
    return file.take();
  }

  /** Returns the last bytes of the file. */
  finish(): Uint8Array<ArrayBuffer> {
    const { file, fonts, structure } = this.shared;
    const { pages } = this;
    if (pages.length === 0) throw new RangeError('a PDF needs at least one page');
    fonts.finish();
    file.add(`<</Type/Pages/Count ${pages.length}/Kids${refs(pages.map(({ id }) => id))}>>`, this.pagesId);
    const entries = this.catalogEntries + this.navigation.finish(pages) + structure.finish();
    file.finish(file.add(`<</Type/Catalog/Pages ${ref(this.pagesId)}${entries}>>`), file.add(this.info));
    return file.take();
  }
}
