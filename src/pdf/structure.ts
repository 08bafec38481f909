// The structure tree. An element is written with its page, unless it has an id and so may go on over later pages.
import type { Tag } from '../canvas/marks';
import type { Element, Passage } from '../vector/scene';
import type { PdfFile } from './file';
import { name, ref, refs, textEntry } from './syntax';

/** The structure types of PDF 1.7, by their names in lower case. */
const STANDARD_ROLES = new Map(
  (
    'Document Part Art Sect Div BlockQuote Caption TOC TOCI Index NonStruct Private P H H1 H2 H3 H4 H5 H6 L LI Lbl ' +
    'LBody Table TR TH TD THead TBody TFoot Span Quote Note Reference BibEntry Code Link Annot Ruby RB RT RP Warichu ' +
    'WT WP Figure Formula Form'
  )
    .split(' ')
    .map((role) => [role.toLowerCase(), role]),
);

interface OpenElement {
  readonly id: number;
  readonly tag: Tag;
  readonly pageId: number;
  /** Zero until it has been given a place. */
  parentId: number;
  readonly kids: string[];
}

/** Numbers the marked content of one stream. */
export interface StreamMarks {
  readonly formId: number | undefined;
  /** The operator that starts a piece of a passage. */
  begin(passage: Passage): string;
  /** The entry for the stream's dictionary. */
  finish(): string;
}

function isArtifact(element: Element | null): boolean {
  return element !== null && (element.tag.role === 'Artifact' || isArtifact(element.parent));
}

export class Structure {
  private pageId = 0;
  private documentId = 0;
  private readonly topIds: number[] = [];
  private topRole = '';
  /** For each key of the parent tree, the object that it leads to. */
  private readonly parents: number[] = [];
  private readonly roles = new Map<string, string>();
  private readonly named = new Map<string, OpenElement>();
  private readonly ofPage = new Map<Element, OpenElement>();
  private readonly contents = new Map<Passage, ((pageId: number) => string)[]>();

  constructor(private readonly file: PdfFile) {}

  beginPage(pageId: number): void {
    this.pageId = pageId;
  }

  private opened(element: Element): OpenElement {
    const { tag } = element;
    let open = tag.id === undefined ? this.ofPage.get(element) : this.named.get(tag.id);
    if (open === undefined) {
      open = { id: this.file.reserve(), tag, pageId: this.pageId, parentId: 0, kids: [] };
      if (tag.id === undefined) this.ofPage.set(element, open);
      else this.named.set(tag.id, open);
    }
    return open;
  }

  /** `kid` is given the page that its element is said to be on. Returns that element. */
  private addContent(passage: Passage, kid: (pageId: number) => string): number {
    if (!this.contents.get(passage)?.push(kid)) this.contents.set(passage, [kid]);
    return this.opened(passage.element).id;
  }

  /** For the page's own stream, or a form's. */
  marksOf(formId?: number): StreamMarks {
    const { pageId } = this;
    const owners: number[] = [];
    return {
      formId,
      begin: (passage) => {
        if (isArtifact(passage.element)) return '/Artifact BMC';
        const number = owners.length;
        const far = `<</Type/MCR/Pg ${ref(pageId)}${formId ? `/Stm ${ref(formId)}` : ''}/MCID ${number}>>`;
        owners.push(this.addContent(passage, (home) => (formId || home !== pageId ? far : String(number))));
        return `${name(passage.element.tag.role)}<</MCID ${number}>>BDC`;
      },
      finish: () => (owners.length > 0 ? `/StructParents ${this.parents.push(this.file.add(refs(owners))) - 1}` : ''),
    };
  }

  /** Returns the entry for the annotation's dictionary. */
  addAnnotation(passage: Passage | null, id: number): string {
    if (passage === null || isArtifact(passage.element)) return '';
    const kid = `<</Type/OBJR/Pg ${ref(this.pageId)}/Obj ${ref(id)}>>`;
    return `/StructParent ${this.parents.push(this.addContent(passage, () => kid)) - 1}`;
  }

  endPage(elements: readonly Element[]): void {
    for (const element of elements) {
      if (isArtifact(element)) continue;
      const id = this.place(element, (this.documentId ||= this.file.reserve()));
      if (id !== null) this.topIds.push(id);
      this.topRole = element.tag.role;
    }
    this.ofPage.clear();
    this.contents.clear();
  }

  /** Returns the element's object if it is new to the tree. */
  private place(element: Element, parentId: number): number | null {
    const open = this.opened(element);
    const isNew = open.parentId === 0;
    open.parentId ||= parentId;
    for (const part of element.parts) {
      if ('element' in part) {
        for (const kid of this.contents.get(part) ?? []) open.kids.push(kid(open.pageId));
      } else if (part.tag.role !== 'Artifact') {
        const id = this.place(part, open.id);
        if (id !== null) open.kids.push(ref(id));
      }
    }
    if (element.tag.id === undefined) this.write(open);
    return isNew ? open.id : null;
  }

  private write({ id, tag, pageId, parentId, kids }: OpenElement): void {
    const standard = STANDARD_ROLES.get(tag.role.toLowerCase());
    if (standard !== tag.role) this.roles.set(name(tag.role), standard ?? 'NonStruct');
    const texts = textEntry('Alt', tag.alt) + textEntry('Lang', tag.language);
    this.file.add(`<</S${name(tag.role)}/P ${ref(parentId)}/Pg ${ref(pageId)}${texts}/K[${kids.join(' ')}]>>`, id);
  }

  /** Returns the entries for the catalog. */
  finish(): string {
    const { file, documentId, topIds, parents } = this;
    if (documentId === 0) return '';
    for (const open of this.named.values()) this.write(open);
    // The tree has one Document at its top: the drawing's own, or one that is added here.
    const hasDocument = topIds.length === 1 && this.topRole === 'Document';
    const rootId = hasDocument ? documentId : file.reserve();
    if (!hasDocument) file.add(`<</S/Document/P ${ref(rootId)}/K${refs(topIds)}>>`, documentId);
    const tree = file.add(`<</Nums[${parents.map((id, key) => `${key} ${ref(id)}`).join(' ')}]>>`);
    const roleMap = [...this.roles].map(([role, standard]) => `${role}/${standard}`).join('');
    file.add(
      `<</Type/StructTreeRoot/K${refs(hasDocument ? topIds : [documentId])}/ParentTree ${ref(tree)}` +
        `/ParentTreeNextKey ${parents.length}/RoleMap<<${roleMap}>>>>`,
      rootId,
    );
    return `/StructTreeRoot ${ref(rootId)}/MarkInfo<</Marked true>>`;
  }
}
