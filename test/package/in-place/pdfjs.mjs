import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { save } from './scene.cjs';

// The box is an image, and the disc is four Bézier arcs. pdf.js finds the objects without a table of them.
const k = 20 * 0.5523;
const content = `q 40 0 0 30 10 60 cm BI /W 1 /H 1 /CS /RGB /BPC 8 /F /AHx ID ff0000> EI Q
q 1 0 0 1 70 35 cm 0 0 1 rg 20 0 m 20 ${k} ${k} 20 0 20 c -${k} 20 -20 ${k} -20 0 c
-20 -${k} -${k} -20 0 -20 c ${k} -20 20 -${k} 20 0 c f Q BT /F 20 Tf 5 10 Td (Ink) Tj ET`;
const file = `%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 100 100]/Contents 4 0 R
/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>> endobj
4 0 obj <</Length ${content.length}>> stream
${content}
endstream endobj
trailer <</Root 1 0 R>>`;

const standardFontDataUrl = 'node_modules/pdfjs-dist/standard_fonts/';
const pdf = await getDocument({ data: new TextEncoder().encode(file), standardFontDataUrl }).promise;
const page = await pdf.getPage(1);
const made = pdf.canvasFactory.create(100, 100);
await page.render({ canvasContext: made.context, viewport: page.getViewport({ scale: 1 }) }).promise;
save('pdfjs', made.canvas.toBuffer('image/png'));
pdf.canvasFactory.destroy(made);
