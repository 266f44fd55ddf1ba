// Times Palabos on two of the benchmark's cases, on one core, and prints its speed.
// Usage: palabos cavity|two_fluids SIDE STEPS
//
// Each field is one plain block. That is what a one-rank Palabos run steps, and it needs none of
// the MPI that Debian's library was built for.
#include <palabos3D.h>

#include <atomicBlock/headers3D.hh>
#include <basicDynamics/headers3D.hh>
#include <boundaryCondition/bounceBackModels.hh>
#include <core/headers3D.hh>
#include <latticeBoltzmann/headers3D.hh>
#include <multiPhysics/shanChenProcessor3D.hh>

#include <boundaryCondition/boundaryDynamics.hh>
#include <boundaryCondition/zouHeDynamics.hh>

#include <chrono>
#include <cmath>
#include <cstdio>
#include <random>
#include <string>

using namespace plb;
using descriptors::D3Q19Descriptor;
using descriptors::ShanChenD3Q19Descriptor;
using Vector = Array<double, 3>;
using Component = BlockLattice3D<double, ShanChenD3Q19Descriptor>;

template <typename Step> static double seconds_for(int steps, Step step) {
    auto start = std::chrono::steady_clock::now();
    for (int i = 0; i < steps; i++)
        step();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

template <typename Visit> static void each_node(Box3D box, Visit visit) {
    for (plint x = box.x0; x <= box.x1; x++)
        for (plint y = box.y0; y <= box.y1; y++)
            for (plint z = box.z0; z <= box.z1; z++)
                visit(x, y, z);
}

// The cases return node updates a second, or 0 if their flow went wrong.
static double cavity(plint side, int steps) {
    using Bulk = BGKdynamics<double, D3Q19Descriptor>;
    using Lid = ZouHeVelocityDynamics<double, D3Q19Descriptor, 1, 1>;
    const double omega = 1 / 0.6;
    const plint last = side - 1;
    BlockLattice3D<double, D3Q19Descriptor> lattice(side, side, side, new Bulk(omega));
    each_node(lattice.getBoundingBox(), [&](plint x, plint y, plint z) {
        iniCellAtEquilibrium(lattice.get(x, y, z), 1.0, Vector(0, 0, 0));
        if (x == 0 || x == last || y == 0 || z == 0 || z == last) {
            lattice.attributeDynamics(x, y, z, new BounceBack<double, D3Q19Descriptor>(1));
        } else if (y == last) {
            lattice.attributeDynamics(x, y, z, new Lid(new Bulk(omega)));
            lattice.get(x, y, z).defineVelocity(Vector(0.05, 0, 0));
        }
    });
    double seconds =
        seconds_for(steps, [&] { lattice.collideAndStream(lattice.getBoundingBox()); });
    Vector below_lid;
    lattice.get(side / 2, last - 1, side / 2).computeVelocity(below_lid);
    bool is_dragged = below_lid[0] > 0 && below_lid[0] < 0.05;
    return is_dragged ? double(side - 2) * (side - 2) * last * steps / seconds : 0;
}

// Fills the one-node envelope from the opposite sides.
static void wrap(Component &fluid, plint side) {
    auto copy = [&](Box3D to, plint x, plint y, plint z) {
        fluid.getDataTransfer().attribute(to, x, y, z, fluid, modif::staticVariables);
    };
    const plint last = side + 1;
    for (plint end : {plint(0), last})
        copy(Box3D(end, end, 0, last, 0, last), end ? -side : side, 0, 0);
    for (plint end : {plint(0), last})
        copy(Box3D(0, last, end, end, 0, last), 0, end ? -side : side, 0);
    for (plint end : {plint(0), last})
        copy(Box3D(0, last, 0, last, end, end), 0, 0, end ? -side : side);
}

static double two_fluids(plint side, int steps) {
    using Bulk = ExternalMomentBGKdynamics<double, ShanChenD3Q19Descriptor>;
    Component first(side + 2, side + 2, side + 2, new Bulk(1));
    Component second(side + 2, side + 2, side + 2, new Bulk(1));
    const std::vector<Component *> fluids{&first, &second};
    const Box3D inside(1, side, 1, side, 1, side);
    std::mt19937 random;
    std::uniform_real_distribution<double> density(0.9, 1.1);
    for (Component *fluid : fluids)
        each_node(fluid->getBoundingBox(), [&](plint x, plint y, plint z) {
            iniCellAtEquilibrium(fluid->get(x, y, z), density(random), Vector(0, 0, 0));
        });
    // Its potential is the density itself, so this strength separates the fluids.
    ShanChenMultiComponentProcessor3D<double, ShanChenD3Q19Descriptor> coupling(1.3, {1, 1});
    double seconds = seconds_for(steps, [&] {
        for (Component *fluid : fluids)
            wrap(*fluid, side);
        coupling.process(inside, fluids);
        for (Component *fluid : fluids) {
            wrap(*fluid, side);
            fluid->collideAndStream(fluid->getBoundingBox());
        }
    });
    double middle = first.get(side / 2, side / 2, side / 2).computeDensity();
    return std::isfinite(middle) ? double(inside.nCells()) * steps / seconds : 0;
}

int main(int count, char **words) {
    const std::string name = count == 4 ? words[1] : "";
    const int side = count == 4 ? std::atoi(words[2]) : 0;
    const int steps = count == 4 ? std::atoi(words[3]) : 0;
    if ((name != "cavity" && name != "two_fluids") || side < 4 || steps < 2) {
        std::fputs("usage: palabos cavity|two_fluids SIDE STEPS (at least 4 and 2)\n", stderr);
        return 2;
    }
    double speed = name == "cavity" ? cavity(side, steps) : two_fluids(side, steps);
    if (speed == 0) {
        std::fputs("palabos: the flow went wrong, so its speed means nothing\n", stderr);
        return 3;
    }
    std::printf("%.3f MLUPS\n", speed / 1e6);
    return 0;
}
