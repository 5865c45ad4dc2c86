// SPDX-License-Identifier: GPL-3.0-or-later

#include "keptAgglomeration.H"
#include "Time.H"
#include "cyclicLduInterface.H"
#include "processorLduInterface.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- Null if the registry has none
GAMGAgglomeration* takeOut(const objectRegistry& registry)
{
    auto* levels =
        registry.getObjectPtr<GAMGAgglomeration>(GAMGAgglomeration::typeName);
    if (levels)
    {
        levels->release();
        levels->checkOut();
    }
    return levels;
}

} // namespace


class keptAgglomeration::keeper : public MoveableMeshObject<lduMesh>
{
    const lduMesh& mesh_;

public:
    std::shared_ptr<GAMGAgglomeration> levels;

    keeper(const word& name, const lduMesh& mesh)
        : MoveableMeshObject<lduMesh>(name, mesh.thisDb()),
          mesh_(mesh)
    {
    }

    bool writeData(Ostream&) const override
    {
        return true;
    }

    bool movePoints() override
    {
        const lduInterfacePtrsList interfaces(mesh_.interfaces());
        forAll(interfaces, i)
        {
            if (interfaces.set(i) && !isA<processorLduInterface>(interfaces[i])
                && !isA<cyclicLduInterface>(interfaces[i]))
            {
                levels.reset();
            }
        }
        return true;
    }
};


keptAgglomeration::keptAgglomeration(const lduMesh& mesh)
{
    if (!mesh.hasDb())
    {
        return;
    }
    const word name("ielmAgglomeration");
    keeper_ = mesh.thisDb().getObjectPtr<keeper>(name);
    if (!keeper_)
    {
        keeper_ = &regIOobject::store(new keeper(name, mesh));
    }
    stock_ = takeOut(mesh.thisDb());
    share_ = keeper_->levels;
    if (share_)
    {
        share_->checkIn();
    }
}


void keptAgglomeration::withdraw()
{
    if (!keeper_)
    {
        return;
    }
    GAMGAgglomeration* const used = takeOut(keeper_->db());
    if (!share_)
    {
        share_.reset(used);
        keeper_->levels = share_;
    }
    if (stock_)
    {
        stock_->checkIn();
        stock_->store();
    }
    keeper_ = nullptr;
}


dictionary keptAgglomeration::lasting(dictionary controls)
{
    // Recent releases would register it under that name
    for (const word key : {"cacheAgglomeration", "name"})
    {
        controls.remove(key);
        if (controls.isDict("preconditioner"))
        {
            controls.subDict("preconditioner").remove(key);
        }
    }
    return controls;
}

} // namespace ielm
} // namespace Foam
