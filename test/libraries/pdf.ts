// A one-page PDF with vectors, a gradient, text in a standard font, and an image.

const CONTENT = `0.1 0.4 0.7 rg 20 170 120 50 re f
0.8 0.2 0.1 RG 5 w 1 J [12 9] 0 d 20 20 m 80 160 160 -20 220 120 c S
q 240 20 m 380 20 l 310 110 l W n /Fade sh Q
0 g BT /Sans 26 Tf 20 250 Td (Vectors, text and an image) Tj ET
q 96 0 0 96 260 130 cm /Photo Do Q`;

const stream = (entries, body) => `<< ${entries} /Length ${body.length} >>\nstream\n${body}\nendstream`;

export function samplePdf() {
  const pixels = Buffer.from(Array.from({ length: 64 * 64 }, (_, i) => [4 * (i % 64), i >> 4, 160]).flat());
  const fade = '<< /FunctionType 2 /Domain [0 1] /C0 [1 0.8 0] /C1 [0 0.5 0.3] /N 1 >>';
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    '<< /Type /Pages /Kids [3 0 R] /Count 1 >>',
    `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 400 300] /Contents 4 0 R /Resources
      << /Font << /Sans 5 0 R >> /XObject << /Photo 6 0 R >> /Shading << /Fade 7 0 R >> >> >>`,
    stream('', CONTENT),
    '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>',
    stream(
      '/Subtype /Image /Width 64 /Height 64 /ColorSpace /DeviceRGB /BitsPerComponent 8 /Filter /ASCIIHexDecode',
      `${pixels.toString('hex')}>`,
    ),
    `<< /ShadingType 2 /ColorSpace /DeviceRGB /Coords [240 0 380 0] /Function ${fade} >>`,
  ];
  let [file, table] = ['%PDF-1.4\n', `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`];
  for (const [index, object] of objects.entries()) {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${file.length}\n%%EOF`;
  return new TextEncoder().encode(file + table + trailer);
}
