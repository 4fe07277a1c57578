// Nx runs nothing beside this project, so it takes a worker for each core.
export default { preset: '../../jest.preset.js', maxWorkers: '100%', maxConcurrency: 2 };
