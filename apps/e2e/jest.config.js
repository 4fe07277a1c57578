export default { preset: '../../jest.preset.js', maxWorkers: 2 };
