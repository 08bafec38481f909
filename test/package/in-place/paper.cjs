const paper = require('paper');
const { save } = require('./scene.cjs');

paper.setup(new paper.Size(100, 100));
new paper.Path.Rectangle({ point: [0, 0], size: [100, 100], fillColor: 'white' });
new paper.Path.Rectangle({ point: [10, 10], size: [40, 30], fillColor: 'red' }).rasterize();
new paper.Path.Circle({ center: [70, 65], radius: 20, fillColor: 'blue', blendMode: 'multiply' });
new paper.PointText({ point: [5, 90], content: 'Ink', fontSize: 20 });
paper.view.update();
save('paper', paper.view.element.toBuffer());
