"""For pvpython: opens each file named, with no settings, and stores what ParaView finds in it.

FILE.pickle gets a dict from each time to that frame's arrays, indexed [x, y, z].
"""

import pickle
import sys

import numpy as np
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy


def arrays_at(reader, time):
    reader.UpdatePipeline(time)
    grid = servermanager.Fetch(reader)
    if grid.IsA("vtkMultiBlockDataSet"):
        grid = grid.GetBlock(0)
    data = grid.GetPointData()
    arrays = {data.GetArrayName(i): data.GetArray(i) for i in range(data.GetNumberOfArrays())}
    shape = ([1, 1, grid.GetNumberOfVerts()] if grid.IsA("vtkPolyData")
             else [high + 1 for high in grid.GetExtent()[5::-2]])
    values = {name: vtk_to_numpy(array) for name, array in arrays.items()}
    values["Points"] = np.array([grid.GetPoint(i) for i in range(grid.GetNumberOfPoints())])
    return {name: flat.reshape(*shape, *flat.shape[1:]).swapaxes(0, 2).copy()
            for name, flat in values.items()}


def main():
    for path in sys.argv[1:]:
        reader = simple.OpenDataFile(path)
        frames = {time: arrays_at(reader, time) for time in reader.TimestepValues}
        with open(f"{path}.pickle", "wb") as file:
            pickle.dump(frames, file)


if __name__ == "__main__":
    main()
